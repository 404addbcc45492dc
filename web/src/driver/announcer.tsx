import { VisuallyHidden } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useFormat } from '../ui/format.ts';
import type { Bid } from './my-day.ts';
import { offerTitle } from './offers/offer-words.ts';
import type { Inbox } from './offers/use-inbox.ts';
import type { Work } from './work/work.ts';

/** Tells a screen reader, on any tab, what has happened since the page loaded. */
export function Announcer({ inbox, jobs, bids }: { inbox: Inbox; jobs: Work[]; bids: Bid[] }): ReactNode {
  const format = useFormat();
  const facts = [
    ...inbox.open.map((offer) => [
      `open ${offer.id}`,
      `New offer: ${offerTitle(offer)} for ${format.money(offer.pay)}. Answer by ${format.time(offer.expiresAt)}.`,
    ]),
    ...inbox.missed.map(({ offer, outcome }) => [
      `missed ${offer.id}`,
      `${outcome}: the offer for ${format.money(offer.pay)}.`,
    ]),
    ...jobs.map(({ id, title }) => [`job ${id}`, `Added to your work: ${title}.`]),
    ...bids
      .filter(({ status }) => status === 'LOST')
      .map(({ id, price }) => [`lost ${id}`, `Your bid of ${format.money(price)} lost.`]),
  ];
  const told = useRef(new Set(facts.map(([key]) => key)));
  const [news, setNews] = useState<string[][]>([]);

  useEffect(() => {
    const fresh = facts.filter(([key]) => !told.current.has(key));
    for (const [key] of fresh) told.current.add(key);
    if (fresh.length > 0) setNews(fresh);
  });

  return (
    <VisuallyHidden component="div" role="log">
      {news.map(([key, words]) => (
        <p key={key}>{words}</p>
      ))}
    </VisuallyHidden>
  );
}
