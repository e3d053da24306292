import type { Page } from '@playwright/test';

const plot = (page: Page) => page.getByRole('region', { name: 'Plot', exact: true });

export const handle = (page: Page, name: 'Probe' | 'Start') =>
  plot(page).getByRole('button', { name: new RegExp(`^${name} at `) });

/** Waits until the plot on show has all that it asked the workers for. */
export async function drawn(page: Page): Promise<void> {
  await page.waitForFunction(
    () =>
      document.querySelector('.plane-axes, .plot-chart svg') && !document.querySelector('.plot-tab [aria-busy=true]'),
  );
}

/** Where a place in the plane is on the screen. It reads the printed ticks, so it also checks that the marks agree. */
export function screenPoint(page: Page, [u, v]: readonly number[]): Promise<[number, number]> {
  return page.locator('.plane-stage .plane-axes').evaluate(
    (axes, at) => {
      const { x, y } = axes.getBoundingClientRect();
      const [across, up] = [
        { name: 'across', coordinate: 'x', value: at.u },
        { name: 'up', coordinate: 'y', value: at.v },
      ].map(({ name, coordinate, value }) => {
        const [[a, p], [b, q]] = [...axes.querySelectorAll(`.${name} .tick`)].map((tick) => [
          Number(tick.textContent.replaceAll('−', '-')),
          Number(tick.getAttribute(coordinate)),
        ]);
        return p + ((value - a) * (q - p)) / (b - a);
      });
      return [x + across, y + up] as [number, number];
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
