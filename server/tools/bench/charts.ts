import { parse, View } from 'vega';
import { compile } from 'vega-lite';

export interface Point {
  chart: string;
  series: string;
  x: number;
  y: number;
}

/** An SVG with a small line chart for each `chart`. Series differ in the shape of their points as well as in colour. */
export function lineCharts(points: readonly Point[], xTitle: string): Promise<string> {
  const series = { field: 'series', type: 'nominal', sort: null, title: null } as const;
  const { spec } = compile({
    data: { values: points },
    facet: { field: 'chart', sort: null, title: null, header: { labelFontSize: 13, labelFontWeight: 'bold' } },
    columns: 3,
    resolve: { scale: { y: 'independent' }, axis: { x: 'independent' } },
    spec: {
      width: 230,
      height: 170,
      encoding: {
        x: {
          field: 'x',
          type: 'quantitative',
          title: xTitle,
          axis: { values: [...new Set(points.map(({ x }) => x))] },
        },
        y: { field: 'y', type: 'quantitative', title: null },
        color: series,
      },
      layer: [
        { mark: 'line' },
        { mark: { type: 'point', filled: true, opacity: 1, size: 45 }, encoding: { shape: series } },
      ],
    },
    config: { legend: { orient: 'top', labelFontSize: 13 } },
  });
  return new View(parse(spec), { renderer: 'none' }).toSVG();
}
