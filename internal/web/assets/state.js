// The forms of all tabs. The one in view is also in the URL; the others outlast a reload in the
// session's storage.

import { examples } from './examples.js';
import { encodeLink } from './link.js';
import { tabs } from './tabs.js';
/** @import { Form } from './types.js' */

const storageKey = 'tacc-forms-1';
/** Browsers refuse to change the URL very often. */
const millisecondsBetweenWrites = 350;

export class State {
  tab = 'step';
  /** @type {Record<string, Form>} by desk */
  #forms = {};
  #timer = 0;

  constructor() {
    try {
      this.#forms = JSON.parse(sessionStorage.getItem(storageKey) ?? '{}');
    } catch {
      // Without storage each tab starts from its first example.
    }
    addEventListener('pagehide', () => this.flush());
    addEventListener('popstate', () => this.#cancel());
  }

  get form() {
    return (this.#forms[this.#desk] ??= { ...examples[this.tab][0].form });
  }

  set form(form) {
    this.#forms[this.#desk] = form;
  }

  get #desk() {
    return tabs.get(this.tab)?.desk ?? '';
  }

  /** Has the state written soon. */
  changed() {
    this.#timer ||= setTimeout(() => this.flush(), millisecondsBetweenWrites);
  }

  flush() {
    this.#cancel();
    history.replaceState(null, '', encodeLink(this.tab, this.form));
    try {
      sessionStorage.setItem(storageKey, JSON.stringify(this.#forms));
    } catch {
      // The URL still has the tab in view.
    }
  }

  /**
   * Makes a change that the browser's Back button undoes.
   * @param {string} tab
   * @param {Form} [form]
   */
  visit(tab, form) {
    this.flush();
    this.tab = tab;
    if (form) this.form = form;
    history.pushState(null, '', encodeLink(this.tab, this.form));
    this.changed();
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
