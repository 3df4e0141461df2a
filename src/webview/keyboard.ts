/** Up and Down move among the search box and the rows of the screen on show. */
export function moveAmongRows(event: KeyboardEvent): void {
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  if (step === 0) return;
  const stops = [...document.querySelectorAll<HTMLElement>('[data-stop]')].filter((stop) =>
    stop.checkVisibility(),
  );
  const position = stops.findIndex((stop) => stop === event.target);
  if (position < 0) return;
  event.preventDefault();
  stops[position + step]?.focus();
}

export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input, textarea, select');
}
