// What a test's script may call in a page, and how its answer leaves. See browser.h.

const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);

// Of the first table within `selector`.
const rows = (selector) =>
  [...document.querySelector(selector).querySelector("tbody").rows].map((row) =>
    [...row.cells].map((cell) => cell.textContent).join("|"),
  );

// The first heading of that text within `selector`, and the cells below it.
const heading = (selector, text) =>
  [...document.querySelectorAll(`${selector} th`)].find((cell) => cell.textContent === text);
const column = (selector, text) => {
  const top = heading(selector, text);
  return [...top.closest("table").tBodies[0].rows].map((row) => row.cells[top.cellIndex].textContent);
};

// Charts are named by the start of their title.
const chart = (title) => Chart.getChart(document.querySelector(`canvas[aria-label^="${title}"]`));
const series = (title, label) => chart(title).data.datasets.find((set) => set.label === label);

function tooltip(title, datasetIndex, index) {
  const box = chart(title).tooltip;
  box.setActiveElements([{ datasetIndex, index }], { x: 0, y: 0 });
  return [...box.title, ...box.body.flatMap(({ lines }) => lines)].join(" ");
}

function choose(select, value) {
  select.value = value;
  select.dispatchEvent(new Event("change", { bubbles: true }));
}

// Whether the first table within `selector` scrolls sideways, and its first column then stays where it was.
function keepsNamesInView(selector) {
  const frame = document.querySelector(`${selector} .scroll`);
  frame.scrollLeft = 1000;
  const [outer, name] = [frame, frame.querySelector("td")].map((element) => element.getBoundingClientRect());
  return frame.scrollLeft > 0 && Math.abs(name.left - outer.left) < 1;
}

// A page wider than the window, labels of an axis that touch, and legends that are cut off.
function layoutFaults() {
  const found = document.documentElement.scrollWidth > innerWidth ? ["the page overflows"] : [];
  for (const { canvas, ctx: pen, scales, legend } of Object.values(Chart.instances)) {
    pen.font = `12px ${Chart.defaults.font.family}`;
    for (const scale of Object.values(scales)) {
      const size = (label) => (scale.isHorizontal() && !scale.labelRotation ? pen.measureText(label).width : 12);
      const labels = scale.ticks.map(({ label }, i) => ({ at: scale.getPixelForTick(i), size: size(label) }));
      if (
        labels.some((one, i) => i > 0 && Math.abs(one.at - labels[i - 1].at) < (one.size + labels[i - 1].size) / 2 + 2)
      )
        found.push(`${canvas.ariaLabel}: the labels of ${scale.id} touch`);
    }
    if (legend.options.display && legend.legendHitBoxes.some((box) => box.top + box.height > legend.bottom + 1))
      found.push(`${canvas.ariaLabel}: the legend is cut off`);
  }
  return found;
}

// The answer leaves as the document's only text, in hex, which HTML does not escape.
addEventListener("load", () => {
  let answer = null;
  try {
    answer = question();
  } catch (error) {
    faults.push(error.stack);
  }
  const bytes = new TextEncoder().encode(JSON.stringify({ faults, answer }));
  document.documentElement.textContent =
    "answer:" + [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
});
