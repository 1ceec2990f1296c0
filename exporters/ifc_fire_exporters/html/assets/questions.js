// The open questions, and the answers that the results rest on.

const FIRST_QUESTIONS = 5;

function questionsChapter() {
  const open = report.questions.filter((question) => !question.answer);
  const answered = report.questions.filter((question) => question.answer);
  const select = (question) =>
    dispatchEvent(new CustomEvent("select-elements", { detail: question }));
  const cells = (question) => [
    [
      question.rows.length ? linkButton(question.text, () => select(question)) : question.text,
      linkTo3d(question.rows.map((row) => report.elements[row]), question.text),
    ],
    String(question.count),
    question.answer || question.proposal,
  ];
  const asked = [phrase("Question"), figureHeader(phrase("Elements")), phrase("Proposal")];
  const answers = () => table([phrase("Question"), figureHeader(phrase("Elements")), phrase("Answer")], answered.map(cells));
  const heading = () => [
    h("h3", phrase("Open questions")),
    note(
      phrase("No proposal is applied. Fill in Answer on the workbook's sheet Questions, and pass it back."),
    ),
  ];
  const restOn = phrase("The results rest on {count} answer", "The results rest on {count} answers", {
    count: answered.length,
  });
  return {
    screen: [
      open.length > 0 && [heading(), pagedTable(asked, open, cells, FIRST_QUESTIONS)],
      answered.length > 0 && fold(restOn, answers),
    ],
    paper: () => [
      open.length > 0 && [heading(), table(asked, open.map(cells))],
      answered.length > 0 && [h("h3", phrase("Answers that the results rest on")), answers()],
    ],
  };
}
