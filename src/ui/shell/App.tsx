import { isEmbedded, useLinkFault } from '../share/address.ts';
import { closeDialog, useDialog } from '../store/dialogs.ts';
import { isSettled } from '../store/follow.ts';
import { useWorkbench } from '../store/store.ts';
import { BrokenLink } from './BrokenLink.tsx';
import { Embedded } from './Embedded.tsx';
import { Header } from './Header.tsx';
import { Layout } from './Layout.tsx';
import { Notices } from './Notices.tsx';
import { DropZone, GalleryDialog, HelpDialog, LessonsDialog, MethodPicker, MyModels, ShareDialog } from './parts.ts';
import './shell.css';

const DIALOGS = {
  gallery: GalleryDialog,
  lessons: LessonsDialog,
  methods: MethodPicker,
  models: MyModels,
  share: ShareDialog,
  help: HelpDialog,
};

export function App() {
  const { fault } = useLinkFault();
  if (fault) return <BrokenLink fault={fault} />;
  return (
    <>
      {!isEmbedded && <Header />}
      <Main>{isEmbedded ? <Embedded /> : <Layout />}</Main>
      {!isEmbedded && <DropZone />}
      <ShownDialog />
      <Notices />
    </>
  );
}

function Main({ children }: { children: React.ReactNode }) {
  const settled = useWorkbench(isSettled);
  const opened = useWorkbench(({ id }) => id !== '');
  return <main data-settled={settled}>{opened && children}</main>;
}

function ShownDialog() {
  const { shown } = useDialog();
  const Shown = shown && DIALOGS[shown];
  return Shown && <Shown onClose={closeDialog} />;
}
