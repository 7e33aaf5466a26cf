// Python has computed every answer already: this only compares the reader's reply with it.
for (const root of document.querySelectorAll(".fr-question[data-question]:not(:has(form))")) {
  const question = JSON.parse(root.dataset.question);
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const form = make("form");
  const status = make("p", { role: "status" });
  // MathJax reads a page once, so a response with a formula must be on the page from the start.
  const written = (markup) => root.querySelector(`[data-response="${CSS.escape(markup)}"]`)?.innerHTML ?? markup;
  const right = () => `<b>✓ Right.</b> ${written(question.why)}`;
  const wrong = (hint) => `<b>✗ Not yet.</b> ${written(hint)}`;
  const text = root.querySelector("p").textContent;

  // Every number that a reply can mean. "1,250" is 1.25 to some readers, and 1250 to others.
  const readings = (reply) => {
    const bare = reply.replace(question.unit, "").replace(/\s/g, "").replace(/[−–]/g, "-");
    const scale = bare.endsWith("%") ? 0.01 : 1;
    const digits = bare.replace(/%$/, "").replace(/[x×*·]10\^?/, "e");
    const spellings = [digits.replace(/,/g, ".")];
    if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) spellings.push(digits.replace(/,/g, ""));
    return spellings
      .map((spelling) => spelling.split("/").map((part) => (part ? Number(part) : NaN)))
      .filter((parts) => parts.length <= 2)
      .map(([top, bottom = 1]) => (scale * top) / bottom)
      .filter(Number.isFinite);
  };
  const respond = (reply) => {
    const numbers = readings(reply);
    const near = (x) => numbers.some((n) => Math.abs(n - x) <= (question.tolerance + 1e-9) * Math.abs(x));
    if (!numbers.length) return "Please type one number, such as 0.25 or 0,25.";
    if (near(question.answer)) return right();
    return wrong(question.mistakes.find(([x]) => near(x))?.[1] ?? question.hint);
  };

  if (question.responses) {
    root.querySelectorAll("li").forEach((option, i) => {
      const button = make("button", { type: "button", innerHTML: option.innerHTML, ariaPressed: "false" });
      button.onclick = () => {
        for (const other of form.children) other.ariaPressed = other === button;
        status.innerHTML = i === question.answer ? right() : wrong(question.responses[i]);
      };
      form.append(button);
    });
  } else {
    const input = make("input", { type: "text", autocomplete: "off", ariaLabel: text });
    form.append(input, make("span", { textContent: question.unit }), make("button", { textContent: "Check" }));
    form.onsubmit = (event) => {
      event.preventDefault();
      status.innerHTML = respond(input.value);
    };
    // JupyterLab cancels the key's usual action, so the form would never be sent.
    input.onkeydown = (event) => {
      if (event.key === "Enter") form.onsubmit(event);
    };
  }
  root.querySelector("details").before(form, status);
}
