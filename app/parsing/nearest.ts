const LONGEST_COMPARED = 64;

function simplify(word: string): string {
  return word
    .slice(0, LONGEST_COMPARED)
    .toLowerCase()
    .replace(/[\s_./-]/g, '');
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that `word` is most likely a misspelling of, if any is close. Case and punctuation do not count. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const target = simplify(word);
  const allowed = Math.max(1, Math.floor(target.length / 3));
  let best: string | undefined;
  let least = allowed + 1;
  for (const candidate of candidates) {
    const other = simplify(candidate);
    const contained = Math.min(target.length, other.length) >= 3 && (other.includes(target) || target.includes(other));
    const distance = Math.min(editDistance(target, other), contained ? allowed + 0.5 : Infinity);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}
