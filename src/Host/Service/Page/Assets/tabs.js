// A row of tabs, worked by pointer or arrow keys.
import { all, one } from './dom.js';

export class Tabs {
  current;

  constructor(list, onShow) {
    this.tabs = all('[role=tab]', list);
    this.onShow = onShow;
    for (const tab of this.tabs) tab.onclick = () => this.show(tab.dataset.tab);
    list.onkeydown = (event) => {
      const open = this.tabs.filter((tab) => !tab.disabled), at = open.indexOf(event.target);
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % open.length, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      this.show(open.at(to).dataset.tab, { focus: true });
    };
  }

  show(name, { focus = false } = {}) {
    this.current = name;
    for (const tab of this.tabs) {
      const isShown = tab.dataset.tab === name;
      tab.ariaSelected = isShown;
      tab.tabIndex = isShown ? 0 : -1;
      one(`#panel-${tab.dataset.tab}`).hidden = !isShown;
      if (isShown && focus) tab.focus();
    }
    this.onShow();
  }

  enable(names, isEnabled) {
    for (const tab of this.tabs) if (names.includes(tab.dataset.tab)) tab.disabled = !isEnabled;
  }
}
