export interface Question {
  title: string;
  detail: string;
  /** The last is the usual one. Cancel is always offered too. */
  answers: readonly string[];
  settle(answer: string | undefined): void;
}

export const questions = $state<{ open?: Question }>({});

/** Gives `undefined` for Cancel. */
export function ask<const A extends string>(title: string, detail: string, answers: readonly A[]) {
  questions.open?.settle(undefined);
  return new Promise<A | undefined>((resolve) => {
    function settle(given: string | undefined): void {
      questions.open = undefined;
      resolve(answers.find((answer) => answer === given));
    }
    questions.open = { title, detail, answers, settle };
  });
}
