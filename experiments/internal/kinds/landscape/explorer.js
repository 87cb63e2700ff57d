"use strict";

// The cells of a point, as explorer.go writes them.
const [VALUE, OBJFN, MEAND, BESTD, STEPS, HITS, PERMUTATION, OBJFN_TEXT] = [0, 1, 2, 3, 4, 5, 6, 7];

function axis(values, leastSpan, from, to) {
  const low = values.length ? Math.min(...values) : 0;
  const high = Math.max(low + leastSpan, ...values);
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => (high - low) / size <= 6);
  const ticks = [];
  for (let i = Math.ceil(low / step); i * step <= high; i++) ticks.push(Number((i * step).toPrecision(12)));
  return { ticks, place: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

// scatter draws the points, and returns each with its place.
function scatter(canvas, cloud, column, label, marked) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const known = cloud.points.filter((point) => point[column] !== null);
  const x = axis(known.map((point) => point[column]), 1, 66, width - 16);
  const y = axis(known.map((point) => point[OBJFN]), cloud.step, height - 50, 12);
  Object.assign(pen, { font: "12px system-ui, sans-serif", fillStyle: "#1c2430", textAlign: "center", textBaseline: "middle" });
  pen.fillRect(58, 6, 1, height - 48);
  pen.fillRect(58, height - 42, width - 66, 1);
  x.ticks.forEach((tick) => pen.fillText(tick, x.place(tick), height - 30));
  pen.fillText(label, (width + 50) / 2, height - 10);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(cloud.axis, -(height - 40) / 2, 8);
  pen.restore();
  pen.textAlign = "right";
  y.ticks.forEach((tick) => pen.fillText(tick, 52, y.place(tick)));
  const placed = known.map((point) => ({ point, x: x.place(point[column]), y: y.place(point[OBJFN]) }));
  const dot = (at, radius) => {
    pen.beginPath();
    pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
    pen.fill();
  };
  pen.fillStyle = placed.length > 200 ? "#0072b266" : "#0072b2";
  placed.forEach((at) => dot(at, 2.3));
  pen.fillStyle = "#d55e00";
  placed.filter((at) => at.point === marked).forEach((at) => dot(at, 5));
  return placed;
}

function describe(point) {
  const show = (cell) => point[cell] ?? "none";
  return `value ${show(VALUE)} (OBJFN ${point[OBJFN_TEXT] ?? show(OBJFN)}), hits ${show(HITS)}\n` +
    `MEAND ${show(MEAND)}, BESTD ${show(BESTD)}, d_s ${show(STEPS)}\npermutation ${show(PERMUTATION)}`;
}

function explore(clouds) {
  const [chooser, tip] = ["case", "tip"].map((id) => document.getElementById(id));
  const views = [["meand", MEAND], ["bestd", BESTD]].map(([id, column]) => ({ canvas: document.getElementById(id), column }));
  let marked = null;
  const draw = () => {
    const cloud = clouds[chooser.selectedIndex];
    document.getElementById("shown").textContent = `${cloud.points.length} of ${cloud.total} optima. Point at one.`;
    for (const view of views) view.placed = scatter(view.canvas, cloud, view.column, view.canvas.id.toUpperCase(), marked);
  };
  const point = (view, event) => {
    const box = view.canvas.getBoundingClientRect();
    let [nearest, least] = [null, 14];
    for (const at of view.placed) {
      const distance = Math.hypot(at.x + box.left - event.clientX, at.y + box.top - event.clientY);
      if (distance < least) [nearest, least] = [at.point, distance];
    }
    if (nearest !== marked) {
      marked = nearest;
      draw();
    }
    tip.hidden = !nearest;
    if (!nearest) return;
    tip.textContent = describe(nearest);
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.max(0, Math.min(event.clientY + 14, innerHeight - tip.offsetHeight))}px`;
  };
  for (const view of views) {
    view.canvas.addEventListener("mousemove", (event) => point(view, event));
    view.canvas.addEventListener("mouseleave", () => (tip.hidden = true));
  }
  chooser.addEventListener("change", draw);
  addEventListener("resize", draw);
  draw();
}

explore(JSON.parse(document.getElementById("clouds").textContent));
