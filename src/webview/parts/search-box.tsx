import type { InputHTMLAttributes, VNode } from 'preact';

interface Props extends Pick<InputHTMLAttributes<HTMLInputElement>, 'placeholder' | 'onKeyDown'> {
  label: string;
  value: string;
  onValue: (value: string) => void;
}

/** A text box that Down leaves for the first row, and that Escape empties. */
export function SearchBox({ label, placeholder = label, value, onValue, onKeyDown }: Props): VNode {
  return (
    <input
      type="text"
      aria-label={label}
      placeholder={placeholder}
      spellcheck={false}
      data-stop
      value={value}
      onInput={({ currentTarget }) => onValue(currentTarget.value)}
      onKeyDown={(event) => (event.key === 'Escape' ? onValue('') : onKeyDown?.(event))}
    />
  );
}
