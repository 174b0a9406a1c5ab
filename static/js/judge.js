// Judges values on the phone, by the band and limits that the server wrote into the page.
// The server judges again when the check arrives, and its verdict is the one that is kept.
"use strict";

const judge = {
  // NaN for what is no number; null for a number with a unit or grouping, which only the server reads.
  number(text) {
    if (judge.readsTwoWays(text)) return NaN;
    const fraction = text.match(/^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/);
    if (fraction) return Number(fraction[1] ?? 0) + fraction[2] / fraction[3];
    if (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return Number(text.replace(",", "."));
    return /^[.,]?\d/.test(text) ? null : NaN;
  },

  // As on the server: "1,020" is refused where the comma is not the reader's own decimal mark.
  readsTwoWays: (text) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !text.includes(judge.figure(0.5, 1)[1]),

  whyNotANumber(words, text) {
    const both = { text, thousands: text.replace(/\D/, ""), decimal: `${text}0` };
    return judge.fill(judge.readsTwoWays(text) ? words.twoWays : words.notANumber, both);
  },

  mean: (values) => values.reduce((sum, value) => sum + value, 0) / values.length,

  fill: (words, values) => words.replace(/\{(\w+)\}/g, (_match, name) => values[name]),

  figure(value, decimals) {
    const options = { maximumFractionDigits: decimals, useGrouping: false };
    // Twelve digits drop binary noise, so that halves round up as they do on the server.
    return Number(value.toPrecision(12)).toLocaleString(document.documentElement.lang, options);
  },

  // Rounded as the server shows it: forces of 100 and more are whole, and a small value keeps two digits.
  shown(method, value) {
    const whole = method.wholeFrom && value >= method.wholeFrom;
    const twoDigits = value > 0 ? Math.min(6, 1 - Math.floor(Math.log10(value))) : 0;
    return `${judge.figure(value, whole ? 0 : Math.max(method.decimals, twoDigits))} ${method.unit}`;
  },

  verdict(method, values) {
    const { low, high } = method.target;
    const mean = judge.mean(values);
    if (judge.shown(method, mean) === judge.shown(method, Math.min(Math.max(mean, low), high))) return "good";
    return mean < low ? "slack" : "tight";
  },

  isUneven({ target }, values, widestSpread) {
    const tension = (value) => (value - target.slackMarks) ** target.tensionPower;
    const tensions = values.map(tension);
    const usual = Math.max(judge.mean(tensions), tension(target.low));
    return Math.max(...tensions) - Math.min(...tensions) > widestSpread * usual;
  },

  slipQuery(method, values) {
    const { least, most, setTo, guesses, query, noGuess } = method.target;
    const isLikely = (value) => value >= least && value <= most;
    const value = values.find((each) => !isLikely(each));
    if (value === undefined) return null;
    const [best] = guesses
      .map((guess) => ({ hint: guess.hint, meant: value * guess.scale + guess.offset }))
      .filter((guess) => isLikely(guess.meant))
      .sort((a, b) => Math.abs(a.meant - setTo) - Math.abs(b.meant - setTo));
    const typed = judge.figure(value, 3);
    const hint = best ? judge.fill(best.hint, { typed, meant: judge.shown(method, best.meant) }) : noGuess;
    return judge.fill(query, { value: judge.shown(method, value), hint });
  },

  alignmentDeg: (offset, over) => (Math.atan2(offset, over) * 180) / Math.PI,
};
