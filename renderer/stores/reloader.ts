/** Gives the function that reads something again. Replies can overtake one another, so an outdated one is dropped. */
export function createReloader<Answer>(
  ask: () => Promise<Answer>,
  take: (answer: Answer) => void,
): () => Promise<void> {
  let [asked, taken] = [0, 0];
  return async () => {
    const turn = ++asked;
    const answer = await ask();
    if (turn < taken) return;
    taken = turn;
    take(answer);
  };
}
