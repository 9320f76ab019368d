// The page's state in the URL's fragment.
//
// Links are kept in course pages for years, so this is a stored format. Version 1 is a query string:
// v=1, tab=NAME, and the fields of that tab's form.

/** @import { Form } from './types.js' */

const version = '1';

/**
 * @param {string} tab
 * @param {Form} form
 */
export function encodeLink(tab, form) {
  const fields = Object.entries(form).filter(([, value]) => value !== '');
  return `#${new URLSearchParams([['v', version], ['tab', tab], ...fields])}`;
}

/**
 * Returns what a fragment holds, or undefined if it is not a link of a known version.
 * @param {string} fragment
 * @returns {{tab: string, form: Form} | undefined}
 */
export function decodeLink(fragment) {
  const { v, tab = '', ...form } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  delete form.format; // which would ask for an export
  return v === version ? { tab, form } : undefined;
}
