/**
 * Says why, when the game does not start. The build puts this in the page itself, ahead of all else. It must work when
 * no other file arrives and in a browser of any age, so it is ES5 and brings its own styles.
 */
(function () {
  var SLOW_MS = 20000;
  var panel;
  /** Whether what the panel says holds even if the game then starts. */
  var stays = false;
  var hasStarted = false;

  function add(parent, tag, style, text) {
    var element = parent.appendChild(document.createElement(tag));
    element.style.cssText = style;
    if (text) element.textContent = text;
    return element;
  }

  function hide() {
    if (panel) panel.parentNode.removeChild(panel);
    panel = undefined;
  }

  function show(title, advice, action) {
    if (stays) return;
    hide();
    var cover = 'position:fixed;top:0;right:0;bottom:0;left:0;z-index:99;overflow:auto;padding:12vh 16px 16px;';
    var shape = 'border:3px solid #1b1740;border-radius:20px;color:#1b1740;';
    var type = 'font:18px/1.4 Fredoka,system-ui,sans-serif;text-align:center';
    panel = add(document.documentElement, 'div', cover + 'background:#3f8ff5;' + type);
    var card = add(panel, 'div', shape + 'max-width:480px;margin:auto;padding:24px;background:#fff6e5');
    card.setAttribute('role', 'alert');
    add(card, 'h1', 'margin:0 0 12px;font-size:24px;line-height:1.2', title);
    add(card, 'p', 'margin:0', advice);
    if (!action) return;
    var key = 'margin-top:20px;padding:10px 24px;background:#ffc93c;font:inherit;font-weight:700;cursor:pointer';
    add(card, 'button', shape + key, action.name).onclick = action.run;
  }

  function canParse() {
    try {
      return Boolean(new Function('class Newest { static {} }'));
    } catch (error) {
      // Any other error is a security policy's, which forbids the question.
      return !(error instanceof SyntaxError);
    }
  }

  /** Of all that the game uses, these came last: to Safari, to Chrome and to Firefox, in that order. */
  function isRecent() {
    return canParse() && CSS.supports('color', 'color-mix(in srgb, red, red)') && CSS.supports('selector(:has(a))');
  }

  var reload = { name: 'Try again', run: location.reload.bind(location, false) };

  function onError(event) {
    if (event.target === window) {
      if (!hasStarted) show('Marble Arena could not start', 'It stopped because of an error. ' + event.message, reload);
    } else if (event.target.type === 'module' || event.target.rel === 'stylesheet') {
      show(
        'Marble Arena could not be loaded',
        'Check that the host is running, and that you are on its network.',
        reload
      );
      stays = true;
    }
  }

  if (!isRecent()) {
    var advice = 'The oldest that will do are %LEAST_BROWSERS%. On an iPhone or iPad, update iOS in Settings.';
    show('This browser is too old for Marble Arena', advice, canParse() && { name: 'Try anyway', run: tryAnyway });
    stays = true;
  }

  function tryAnyway() {
    stays = false;
    hide();
  }

  var timer = setTimeout(function () {
    if (!panel)
      show('Marble Arena is still loading', 'The connection is slow, or the host has stopped answering.', reload);
  }, SLOW_MS);
  addEventListener('error', onError, true);
  addEventListener('game-started', function () {
    clearTimeout(timer);
    hasStarted = true;
    stopListening();
    if (!stays) hide();
  });
  // The game can start just before the news that its styles failed. The page is not loaded until that has come.
  function stopListening() {
    if (hasStarted && document.readyState === 'complete') removeEventListener('error', onError, true);
  }
  addEventListener('load', stopListening);
})();
