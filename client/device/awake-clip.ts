/**
 * Keeps the screen on where there is no wake lock, as on plain http, by playing a blank video. Each engine has its own
 * idea of a video that somebody is watching:
 *
 * - Chromium: one that is audible, or else in view and over a fifth of the window. So this fills it, behind the arena.
 * - Firefox: one with a sound track, muted or not. So this has a silent one.
 * - WebKit: one with a sound track that is not muted, and that does not loop. So this is wound back before its end.
 *
 * Unmuted, it would stop the player's music, so it is unmuted only where an audio session can tell it to mix.
 *
 * The two files are 20 s of black and silence, from `ffmpeg -f lavfi -i color=black:s=64x64:r=1 -f lavfi
 * -i anullsrc=r=8000:cl=mono -t 20`: H.264 baseline with AAC, and for browsers without those, VP8 with Opus.
 */
import { hasAudioSession } from '../audio/audio-session';
import mp4 from './blank.mp4?inline';
import webm from './blank.webm?inline';

const REWIND_AT_SECONDS = 10;

export class AwakeClip {
  /** Always the same one, because an iPhone lets each element play only once it has been started by a tap. */
  private readonly video = document.createElement('video');

  constructor() {
    const { video } = this;
    video.className = 'awake-clip';
    video.setAttribute('aria-hidden', 'true');
    video.tabIndex = -1;
    video.playsInline = video.disableRemotePlayback = video.disablePictureInPicture = true;
    video.muted = !hasAudioSession();
    video.src = video.canPlayType('video/mp4; codecs="avc1.42C00A, mp4a.40.2"') ? mp4 : webm;
    video.addEventListener('timeupdate', () => {
      if (video.currentTime > REWIND_AT_SECONDS) video.currentTime = 0;
    });
    // A page that was stalled may have missed the moment to wind back.
    video.addEventListener('ended', () => video.isConnected && this.play());
  }

  play(): void {
    if (!this.video.isConnected) document.body.append(this.video);
    // Refused until the first tap, and during a call.
    if (this.video.paused) this.video.play().catch(() => {});
  }

  stop(): void {
    this.video.pause();
    this.video.remove();
  }
}
