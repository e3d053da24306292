import { useWorkbench, type Linked } from './store.ts';

const isSame = (a?: Linked, b?: Linked) => a?.kind === b?.kind && a?.name === b?.name;

export function hover(item: Linked | undefined): void {
  if (!isSame(item, useWorkbench.getState().hovered)) useWorkbench.setState({ hovered: item });
}

/** Props that make an element light up its counterparts, and light up with them through `[data-lit]`. */
export function useLink(item: Linked) {
  const lit = useWorkbench(({ hovered }) => isSame(hovered, item));
  const [enter, leave] = [() => hover(item), () => hover(undefined)];
  return { 'data-lit': lit || undefined, onPointerEnter: enter, onPointerLeave: leave, onFocus: enter, onBlur: leave };
}
