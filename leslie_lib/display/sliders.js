// Show the frame that belongs to the sliders' positions; the last slider counts fastest.
const connect = (panel, labels, frames) => {
  const inputs = [...panel.querySelectorAll("input")];
  const update = () => {
    let frame = 0;
    inputs.forEach((input, k) => {
      const text = labels[k][input.valueAsNumber];
      input.nextElementSibling.textContent = text;
      input.setAttribute("aria-valuetext", text);
      frame = frame * labels[k].length + input.valueAsNumber;
    });
    panel.querySelector("img").src = "data:image/webp;base64," + frames[frame];
  };
  panel.addEventListener("input", update);
  // Going back to a page restores its sliders, but not its picture.
  window.addEventListener("pageshow", update);
};
