import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { User } from '../../client/index.js';
import type { ManualOrder } from '../../client/order.js';
import { api } from '../api.js';
import { textOf } from '../parts/basics.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { Picker } from './picker.js';

const MAX_USERNAME_LENGTH = 100;

const nameOf = ({ fullName, username }: User): string => (fullName?.trim() ? fullName : username);

export function newUserOf(fields: FormData): ManualOrder['newUser'] {
  const email = textOf(fields, 'email');
  return {
    username: textOf(fields, 'username') || email.slice(0, MAX_USERNAME_LENGTH),
    email,
    fullName: textOf(fields, 'fullName'),
    phoneNumber: textOf(fields, 'phoneNumber') || null,
  };
}

const NewCustomer = (): VNode => (
  <>
    <label>
      Full name
      <input name="fullName" required maxLength={200} autocomplete="off" />
    </label>
    <label>
      E-mail address
      <input name="email" inputMode="email" required maxLength={254} autocomplete="off" />
    </label>
    <div class="pair">
      <label>
        Phone (optional)
        <input name="phoneNumber" type="tel" maxLength={50} autocomplete="off" />
      </label>
      <label>
        Username (optional)
        <input name="username" maxLength={MAX_USERNAME_LENGTH} autocomplete="off" />
      </label>
    </div>
  </>
);

interface Props {
  user: User | undefined;
  choose: (user: User | undefined) => void;
}

/** The customer of a new order: a user from a search, or the fields of a new one. */
export function CustomerFields({ user, choose }: Props): VNode {
  const [isNew, setIsNew] = useState(false);
  return (
    <KeepsFocus>
      <div class="fields">
        {user ? (
          <div class="buttons">
            <span>
              <strong>{nameOf(user)}</strong> {user.email}
            </span>
            <button type="button" onClick={() => choose(undefined)}>
              Choose another
            </button>
          </div>
        ) : (
          <>
            <label class="check">
              <input type="checkbox" name="isNew" checked={isNew} onChange={() => setIsNew(!isNew)} /> A new
              customer
            </label>
            {isNew ? (
              <NewCustomer />
            ) : (
              <Picker
                label="Find a customer by name or e-mail address"
                search={(search, limit, signal) => api.users.list({ search, limit }, { signal })}
              >
                {(match) => (
                  <>
                    <div>
                      {nameOf(match)} <div class="quiet">{match.email}</div>
                    </div>
                    <button type="button" aria-label={`Choose ${match.email}`} onClick={() => choose(match)}>
                      Choose
                    </button>
                  </>
                )}
              </Picker>
            )}
          </>
        )}
      </div>
    </KeepsFocus>
  );
}
