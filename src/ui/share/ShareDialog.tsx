import { Check, Copy, Maximize, Save } from 'lucide-react';
import { useRef, useState } from 'react';
import { TRAVEL_LENGTH } from '../../formats/link/link.ts';
import { faultOf } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { tryCopy } from '../components/hand-over.ts';
import { titleOf } from '../export/file-name.ts';
import { snapshotOf } from '../store/snapshot.ts';
import { useWorkbench } from '../store/store.ts';
import { linkTo } from './address.ts';
import { QR_LENGTH, QrCode } from './QrCode.tsx';
import { saveAsFile } from './share.ts';
import './share.css';

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);

function waysToShare(): { link?: string; frame?: string; warning?: string } {
  const document = snapshotOf(useWorkbench.getState());
  try {
    const link = linkTo(document);
    const [source, title] = [link.replace('#', '?embed#'), titleOf(document)].map(escapeHtml);
    const frame = `<iframe src="${source}" title="${title}" width="100%" height="600" style="border: 1px solid #ccc"></iframe>`;
    const length = link.length.toLocaleString('en-US');
    const warning = `This link has ${length} characters, and mail or chat programs may cut it. Send a file instead.`;
    return { link, frame, warning: link.length > TRAVEL_LENGTH ? warning : undefined };
  } catch (error) {
    return { warning: faultOf(error).message };
  }
}

export function ShareDialog({ onClose }: { onClose(): void }) {
  const [{ link, frame, warning }] = useState(waysToShare);
  return (
    <Dialog title="Link, QR code and embedding" onClose={onClose}>
      <div className="stack">
        {warning ? (
          <p className="fault" role="alert">
            {warning}
          </p>
        ) : (
          <p className="muted">
            The link holds the model, the method, the points and the view. No server keeps a copy.
          </p>
        )}
        {warning && (
          <Button look="primary" icon={Save} onClick={saveAsFile}>
            Save as a file
          </Button>
        )}
        {link && <Copyable label="Link" text={link} />}
        {frame && <Copyable label="Embed" text={frame} />}
        {link && link.length <= QR_LENGTH && <Poster link={link} />}
        {link && link.length > QR_LENGTH && <p className="muted">The link is too long for a QR code.</p>}
      </div>
    </Dialog>
  );
}

function Copyable({ label, text }: { label: string; text: string }) {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<boolean>();
  async function copy(): Promise<void> {
    field.current?.select();
    setCopied(await tryCopy(text));
  }
  return (
    <div className="copyable">
      <label>
        <span>{label}</span>
        <input ref={field} readOnly value={text} onFocus={({ target }) => target.select()} />
      </label>
      <Button icon={copied ? Check : Copy} onClick={copy}>
        {copied ? 'Copied' : 'Copy'}
      </Button>
      {copied === false && (
        <p className="small fault" role="alert">
          The browser keeps the clipboard closed. The text is selected: copy it by hand.
        </p>
      )}
    </div>
  );
}

function Poster({ link }: { link: string }) {
  const poster = useRef<HTMLDivElement>(null);
  return (
    <>
      <div ref={poster} className="qr-poster">
        <QrCode text={link} />
      </div>
      {document.fullscreenEnabled && (
        <Button look="quiet" icon={Maximize} onClick={() => poster.current?.requestFullscreen()}>
          Fill the screen
        </Button>
      )}
    </>
  );
}
