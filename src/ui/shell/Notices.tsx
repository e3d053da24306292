import { TriangleAlert, X } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { dismiss, useNotices, type Notice } from '../store/notices.ts';

export function Notices() {
  const notices = useNotices();
  return (
    <div className="notices" aria-live="polite">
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
