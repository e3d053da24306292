import type { Page } from '@playwright/test';

const plot = (page: Page) => page.getByRole('region', { name: 'Plot', exact: true });

export const handle = (page: Page, name: 'Probe' | 'Start') =>
  plot(page).getByRole('button', { name: new RegExp(`^${name} at `) });

/** Waits until the plot on show has all that it asked the workers for. */
export async function drawn(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector('.plot-chart svg') && !document.querySelector('.plot-tab [aria-busy=true]'),
  );
}

/** Where a place in the plane is on the screen. It asks Plotly's axes, so it also checks that the overlay agrees. */
export function screenPoint(page: Page, [u, v]: readonly number[]): Promise<[number, number]> {
  type Axis = { _offset: number; l2p(value: number): number };
  return page.locator('.plane-stage .js-plotly-plot').evaluate(
    (chart, at): [number, number] => {
      const { xaxis, yaxis } = (chart as unknown as { _fullLayout: { xaxis: Axis; yaxis: Axis } })._fullLayout;
      const { left, top } = chart.getBoundingClientRect();
      return [left + xaxis._offset + xaxis.l2p(at.u), top + yaxis._offset + yaxis.l2p(at.v)];
    },
    { u, v },
  );
}

export async function middleOfHandle(page: Page, name: 'Probe' | 'Start'): Promise<[number, number]> {
  const box = await handle(page, name).boundingBox();
  if (!box) throw new Error(`The ${name} is not on the screen.`);
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Drags the probe to each place in turn, missing it by a few pixels as a hand would. */
export async function dragProbe(page: Page, ...places: (readonly number[])[]): Promise<void> {
  await page.mouse.move(...(await middleOfHandle(page, 'Probe')));
  await page.mouse.down();
  for (const place of places) {
    const [x, y] = await screenPoint(page, place);
    await page.mouse.move(x + 4, y - 3, { steps: 4 });
  }
  await page.mouse.up();
}
