import { useState } from 'react';
import { Dialog } from '../components/Dialog.tsx';
import { Tabs } from '../components/Tabs.tsx';
import { Examples } from './Examples.tsx';
import { Generators } from './Generators.tsx';
import './gallery.css';

const TABS = [
  { id: 'examples', title: 'Gallery' },
  { id: 'generators', title: 'Generators' },
] as const;

type Tab = (typeof TABS)[number]['id'];

export function GalleryDialog({ onClose }: { onClose(): void }) {
  const [tab, setTab] = useState<Tab>('examples');
  return (
    <Dialog title="Examples" wide onClose={onClose}>
      <div className="gallery">
        <Tabs<Tab> label="Kind of example" tabs={TABS} selected={tab} onSelect={setTab}>
          {tab === 'examples' ? <Examples onOpened={onClose} /> : <Generators onOpened={onClose} />}
        </Tabs>
      </div>
    </Dialog>
  );
}
