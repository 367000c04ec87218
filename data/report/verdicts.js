// What the runs say in plain words, and what to change.

/** Keys and commands stand between backticks. */
const withCode = (text) => text.split("`").map((piece, i) => (i % 2 === 1 ? html("code", {}, piece) : piece));

function adviceItem({ finding, evidence, edit }) {
  return html("li", {},
    html("strong", {}, withCode(finding)),
    html("dl", {}, [["Evidence", evidence], ["Edit", edit]].map(([term, text]) =>
      [html("dt", {}, term), html("dd", {}, withCode(text))])));
}

function verdictBox({ state, headline, detail, advice }) {
  return html("div", { class: `verdict ${state}` },
    html("h2", {}, headline),
    explain(withCode(detail)),
    advice.length > 0 && html("ol", {}, advice.map(adviceItem)));
}
