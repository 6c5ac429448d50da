/** The last ten seconds of each measure, with both panes on one scale. The figures say the same in words. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './mend-language';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { CHART_SECONDS, mean, SAMPLES_PER_SECOND, type Sample } from '../../shared/lab/meters';
import { useStore } from '../ui/state/store';
import type { Bench } from './bench';
import { SIDES } from './words';

interface Measure {
  name: string;
  meaning: string;
  unit: string;
  decimals: number;
  /** The scale never ends lower, so that noise does not fill a chart. */
  leastTop: number;
  of(sample: Sample): number | undefined;
  /** The figure beside the chart. */
  sumUp(values: (number | undefined)[]): number | undefined;
}

const known = (values: (number | undefined)[]): number[] => values.filter((value) => value !== undefined);
const lastSecond: Measure['sumUp'] = (values) => mean(known(values.slice(-SAMPLES_PER_SECOND)));

const MEASURES: Measure[] = [
  {
    name: 'Input delay',
    meaning: 'From your key to your screen',
    unit: 'ms',
    decimals: 0,
    leastTop: 100,
    of: (sample) => sample.inputDelayMs,
    sumUp: lastSecond,
  },
  {
    name: 'Error',
    meaning: 'Worst gap to the truth',
    unit: 'm',
    decimals: 2,
    leastTop: 1,
    of: (sample) => sample.errorMetres,
    sumUp: (values) => (known(values).length > 0 ? Math.max(...known(values)) : undefined),
  },
  {
    name: 'Resimulation',
    meaning: 'Frames computed again',
    unit: '/s',
    decimals: 0,
    leastTop: 100,
    of: (sample) => sample.resimulatedFramesPerSecond,
    sumUp: (values) => mean(known(values)),
  },
  {
    name: 'Bytes',
    meaning: 'Your link, up and down',
    unit: 'kB/s',
    decimals: 1,
    leastTop: 2,
    of: (sample) => sample.bytesPerSecond / 1000,
    sumUp: lastSecond,
  },
];

const POINTS = CHART_SECONDS * SAMPLES_PER_SECOND;
const TIMES = Array.from({ length: POINTS }, (_, index) => (index + 1 - POINTS) / SAMPLES_PER_SECOND);

/** The next of 1, 2, 4, 6, 10, 20..., so that the scale rarely changes and its half is a round number too. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 4, 6].find((step) => step * power >= value) ?? 10);
}

function optionsFor({ leastTop }: Measure): uPlot.Options {
  return {
    width: 0,
    height: 0,
    padding: [7, 2, 7, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range: (_chart, _min, max) => [0, roundUp(Math.max(leastTop, max ?? 0))] } },
    axes: [
      { show: false },
      {
        size: 32,
        gap: 4,
        font: '500 11px Fredoka, sans-serif',
        stroke: '#5c5585',
        ticks: { show: false },
        grid: { stroke: '#e9d5ae', width: 1 },
        splits: (_chart, _axis, _min, max) => [0, max / 2, max],
        filter: (_chart, splits) => splits,
        values: (_chart, splits) => splits.map(String),
      },
    ],
    series: [
      {},
      ...SIDES.map(({ colour, dash }) => ({
        stroke: colour,
        width: 2,
        fill: `${colour}1c`,
        dash: dash?.map((length) => length * devicePixelRatio),
        points: { show: false },
      })),
    ],
  };
}

function Chart({ measure, series }: { measure: Measure; series: (number | undefined)[][] }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  useLayoutEffect(() => {
    const made = (chart.current = new uPlot(optionsFor(measure), undefined, box.current!));
    const resizes = new ResizeObserver(([{ contentRect }]) =>
      made.setSize({ width: contentRect.width, height: contentRect.height }),
    );
    resizes.observe(box.current!);
    return () => {
      resizes.disconnect();
      made.destroy();
    };
  }, [measure]);
  useLayoutEffect(() => {
    // The newest point is at the right edge, and null leaves a gap.
    chart.current?.setData([
      TIMES,
      ...series.map((values) => TIMES.map((_, index) => values[index - POINTS + values.length] ?? null)),
    ]);
  }, [series]);

  return (
    <figure class="lab-chart" aria-label={measure.name}>
      <figcaption>
        <b>{measure.name}</b> <span class="note">{measure.meaning}</span>
      </figcaption>
      <p class="lab-figures">
        {SIDES.map(({ letter, colour, dash }, side) => (
          <span key={letter} class={dash && 'dashed'} style={{ '--tint': colour }}>
            {letter} <b>{measure.sumUp(series[side])?.toFixed(measure.decimals) ?? '–'}</b> {measure.unit}
          </span>
        ))}
      </p>
      <div ref={box} class="lab-plot" aria-hidden="true" />
    </figure>
  );
}

export function Charts({ bench }: { bench: Bench }): VNode {
  useStore(bench.readings);
  return (
    <section class="lab-charts card" aria-label={`The last ${CHART_SECONDS} seconds`}>
      {MEASURES.map((measure) => (
        <Chart
          key={measure.name}
          measure={measure}
          series={bench.lab.trials.map(({ samples }) => samples.recent.map(measure.of))}
        />
      ))}
    </section>
  );
}
