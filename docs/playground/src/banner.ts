// Where the panes stand one under another, the list of problems is out of sight. The banner repeats the first.
import { byId } from './dom.js';

const banner = byId('banner');

export function showInBanner(card: HTMLElement | undefined): void {
  banner.replaceChildren(card ?? '');
  banner.hidden = !card;
}

/** 0 while it is not shown. */
export function bannerHeight(): number {
  return banner.offsetHeight;
}

/** A phone's keyboard covers the bottom of the window, and only the visual viewport tells how much. */
function stayAboveKeyboard(this: VisualViewport): void {
  banner.style.bottom = `${Math.max(0, window.innerHeight - this.height - this.offsetTop)}px`;
}

visualViewport?.addEventListener('resize', stayAboveKeyboard);
visualViewport?.addEventListener('scroll', stayAboveKeyboard);
