import { Component, Suspense, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { useWorkbench } from '../store/store.ts';

interface Props {
  /** A part that has failed is tried again when this changes. */
  readonly subject: unknown;
  readonly children: ReactNode;
}

class Boundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override componentDidUpdate(before: Props): void {
    if (this.state.error && before.subject !== this.props.subject) this.setState({ error: undefined });
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <div className="failed-part" role="alert">
        <p className="fault">This part of the page failed: {this.state.error.message}</p>
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </div>
    );
  }
}

/** A part of the page that is fetched when it is first shown. If it fails, the rest goes on working. */
export function onDemand<PartProps extends object>(load: () => Promise<ComponentType<PartProps>>) {
  let loaded: { Part?: ComponentType<PartProps>; error?: unknown } = {};

  // React.lazy would hold each part back for up to 300 ms after it has come.
  function Loader(props: PartProps) {
    const [{ Part, error }, settle] = useState(loaded);
    useEffect(() => {
      load().then(
        (Part) => settle((loaded = { Part })),
        (error: unknown) => settle({ error }),
      );
    }, []);
    if (error) throw error;
    return Part && <Part {...props} />;
  }

  return function OnDemand(props: PartProps) {
    const model = useWorkbench((state) => state.model);
    return (
      <Boundary subject={model}>
        <Suspense>
          <Loader {...props} />
        </Suspense>
      </Boundary>
    );
  };
}
