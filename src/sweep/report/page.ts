// report.html: one file, with no scripts and nothing to fetch.
import type { SweepPlan } from "../plan.ts";
import { type Estimate, estimate } from "../statistics.ts";
import { fieldsIn, type SweepRow, unmetIn } from "../table.ts";
import { type Content, type Markup, markup, reportFigure } from "./markup.ts";
import { colorOf, describeEstimate, plot } from "./plot.ts";
import { STYLE } from "./style.ts";

interface Combination {
  values: string[];
  /** Those that have a summary. */
  rows: SweepRow[];
}

interface Field {
  name: string;
  /** By combination. */
  estimates: (Estimate | undefined)[];
}

const HEADLINE =
  /^(arrivedShare|travelTime\.mean|speedRatio|overlapShare|measure\..*\.(flow|density\.mean|wait\.mean))$/;
const OF_ENGINE = /^(steps$|(charts|refreshed|repairs|limits|timing)\.)/;
const UNITS: [RegExp, string][] = [
  [/^travelTime\.|^simulatedSeconds$|\.chartAge\.|^measure\..*\.(first|last|wait\.mean|wait\.max)$/, "s"],
  [/^travelDistance\.|^measure\..*\.length$/, "m"],
  [/^measure\..*\.flow$/, "agents/s"],
  [/^measure\..*\.specificFlow$/, "agents/(m s)"],
  [/^measure\..*\.density\.(mean|max)$/, "agents/m²"],
  [/^measure\..*\.speed\.mean$/, "m/s"],
  [/^measure\..*\.area$/, "m²"],
];
/** Lines of a list of failures or warnings. */
const MOST_NOTES = 50;

function titleOf({ name }: Field): Markup {
  const unit = UNITS.find(([pattern]) => pattern.test(name))?.[1];
  return markup`${name}${unit && markup` <small>${unit}</small>`}`;
}

function samplesOf(rows: SweepRow[], name: string): number[] {
  // Where nobody arrived the summary has 0, which would pass for a quick journey.
  const counted = /^travel(Time|Distance)\./.test(name) ? rows.filter(({ summary }) => summary!.arrived > 0) : rows;
  return counted.flatMap(({ numbers }) => numbers.get(name) ?? []);
}

/** The value that the field has in every run, if it is always the same. Failed and unfinished runs have no say. */
function constantOf({ estimates }: Field, combinations: Combination[]): number | undefined {
  const known = estimates.filter((_, index) => combinations[index].rows.length > 0), mean = known[0]?.mean;
  return known.every((one) => one?.mean === mean && !one?.margin) ? mean : undefined;
}

function table(head: Content[], body: Content[][]): Markup {
  const lines = body.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  const top = head.map((cell) => markup`<th>${cell}</th>`);
  return markup`<div class="scroll"><table><tr>${top}</tr>${lines}</table></div>`;
}

function meansTable({ axes }: SweepPlan, combinations: Combination[], fields: Field[]): Markup {
  const body = combinations.map(({ values, rows }, index) => {
    const cells = fields.map(({ estimates: { [index]: one } }) =>
      one ? describeEstimate(one) + (one.samples.length < rows.length ? ` (of ${one.samples.length})` : "") : "–"
    );
    return [...values, rows.length, ...cells];
  });
  return table([...axes.map(({ path }) => path), "runs", ...fields.map(titleOf)], body);
}

function plots(plan: SweepPlan, combinations: Combination[], fields: Field[]): Markup {
  const [across = { path: "", values: ["all runs"] }, ...others] = plan.axes;
  const series = combinations.slice(0, combinations.length / across.values.length);
  const legend = series.map(({ values }, index) => {
    const label = others.map(({ path }, i) => `${path} = ${values[i + 1]}`).join(", ");
    return markup`<span><i style="background: ${colorOf(index)}"></i>${label}</span>`;
  });
  const figures = fields.map((field) => {
    const lines = series.map((_, index) => across.values.map((_, i) => field.estimates[i * series.length + index]));
    return markup`<figure><figcaption>${titleOf(field)}</figcaption>${plot(field.name, across, lines)}
      <details><summary>Numbers</summary>${meansTable(plan, combinations, [field])}</details></figure>\n`;
  });
  return markup`${others.length > 0 && markup`<p class="legend">${legend}</p>`}<div class="plots">${figures}</div>`;
}

/** Each different text once, with the runs that have it. */
function notes(title: string, rows: SweepRow[], textsOf: (row: SweepRow) => string[]): Content {
  const groups = [
    ...Map.groupBy(rows.flatMap((row) => textsOf(row).map((text) => ({ row, text }))), ({ text }) => text),
  ];
  const items = groups.slice(0, MOST_NOTES).map(([text, [{ row }, ...rest]]) => {
    const runs = [...row.overrides, `seed ${row.seed}`].join(", ") + (rest.length ? ` and ${rest.length} more` : "");
    return markup`<li>${text}<br><small>${runs}</small></li>`;
  });
  const more = groups.length > MOST_NOTES && markup`<p>results.csv has the rest.</p>`;
  return items.length > 0 && markup`<h2>${title}</h2><ul>${items}</ul>${more}`;
}

function introduction({ runs, seeds, fixed }: SweepPlan, rows: SweepRow[]): Markup {
  const adapters = [...new Set(rows.flatMap(({ summary }) => summary?.adapter ?? []))];
  const failed = rows.filter(({ summary }) => !summary).length;
  const troubles = [
    rows.length < runs.length &&
    `Unfinished: ${reportFigure(rows.length)} of ${reportFigure(runs.length)} runs have ended.`,
    failed > 0 && `Failed runs, which the means leave out: ${reportFigure(failed)}.`,
  ];
  const what = seeds.length > 1
    ? `${reportFigure(runs.length)} runs, with seeds ${seeds[0]} to ${
      seeds.at(-1)
    }. Each figure is a mean over the seeds, ` +
      "± its 95% confidence interval by Student's t. In the plots, bars are those intervals and pale dots are runs."
    : `Only seed ${seeds[0]} was run. Confidence intervals take two seeds or more.`;
  return markup`<p>${what}</p>${fixed.length > 0 && markup`<p>Set in every run: ${fixed.join(", ")}</p>`}
    ${adapters.length > 0 && markup`<p>Run on ${adapters.join("; ")}.</p>`}
    ${troubles.map((text) => text && markup`<p class="trouble">${text}</p>`)}`;
}

export function reportHtml(plan: SweepPlan, rows: SweepRow[]): string {
  const finished = Map.groupBy(rows.filter(({ summary }) => summary), ({ values }) => JSON.stringify(values));
  const combinations = plan.runs.filter(({ seed }) => seed === plan.seeds[0])
    .map(({ values }) => ({ values, rows: finished.get(JSON.stringify(values)) ?? [] }));
  const fields = fieldsIn(rows)
    .map((name) => ({ name, estimates: combinations.map(({ rows }) => estimate(samplesOf(rows, name))) }))
    .filter(({ estimates }) => estimates.some(Boolean));
  const isHeadline = ({ name }: Field): boolean => HEADLINE.test(name);
  const { constant = [], engine = [], crowd = [] } = Object.groupBy(
    fields.toSorted((a, b) => Number(isHeadline(b)) - Number(isHeadline(a))),
    (field) =>
      constantOf(field, combinations) !== undefined ? "constant" : OF_ENGINE.test(field.name) ? "engine" : "crowd",
  );
  const folded = (title: string, content: Markup): Markup =>
    markup`<details><summary><h2>${title}</h2></summary>${content}</details>`;
  const constants = table(
    ["field", "value"],
    constant.map((one) => [titleOf(one), reportFigure(constantOf(one, combinations)!, 6)]),
  );
  return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${plan.name}: a Crowdfold sweep</title><style>${STYLE}</style>
<h1>${plan.name}</h1>${introduction(plan, rows)}
<h2>Means</h2>${meansTable(plan, combinations, fields.filter(isHeadline))}
${crowd.length > 0 && markup`<h2>The crowd</h2>${plots(plan, combinations, crowd)}`}
${notes("Failed runs", rows, ({ error }) => error === undefined ? [] : [error])}
${notes("Expectations that were not met", rows, ({ summary }) => unmetIn(summary))}
${notes("Warnings", rows, ({ summary }) => summary?.warnings ?? [])}
${engine.length > 0 && folded("The engine", plots(plan, combinations, engine))}
${constant.length > 0 && folded("The same in every run", constants)}
</html>
`.source;
}
