import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface Props {
  readonly title: ReactNode;
  readonly initiallyOpen?: boolean;
  readonly children: ReactNode;
}

/** Detail on request. Its content is rendered only while it is open. */
export function Disclosure({ title, initiallyOpen = false, children }: Props) {
  const [open, setOpen] = useState(initiallyOpen);
  return (
    <details className="disclosure" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight aria-hidden />
        {title}
      </summary>
      {open && <div className="disclosure-body">{children}</div>}
    </details>
  );
}
