import { TriangleAlert, X } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { dismiss, useNotices, type Notice } from '../store/notices.ts';

/** The notices that float over the page or, with `banner`, those that stand above the work. */
export function Notices({ banner = false }: { readonly banner?: boolean }) {
  const notices = useNotices().filter((notice) => Boolean(notice.banner) === banner);
  return (
    <div className={banner ? 'banners' : 'notices'} aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.text} notice={notice} />
      ))}
    </div>
  );
}

function NoticeCard({ notice }: { notice: Notice }) {
  const { text, alert, action } = notice;
  function act(): void {
    if (!alert) dismiss(notice);
    action?.run();
  }
  return (
    <div className="notice" role={alert ? 'alert' : 'status'}>
      {alert && <TriangleAlert className="fault" aria-hidden />}
      <p>{text}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <Button look="quiet" icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}
