import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { onMessage, vscode } from './bridge';
import { SidebarContext, type Screen, type Sidebar } from './context';
import { EndpointScreen } from './endpoint/endpoint-screen';
import { isTyping, moveAmongRows } from './keyboard';
import type { Environment, Target } from './messages';
import { Layer } from './parts/layer';
import { PlanScreen } from './plan';
import { savedState, saveState } from './saved-state';
import { SearchScreen } from './search/search-screen';
import { TraceScreen } from './trace';

export function App(): VNode | null {
  const [environment, setEnvironment] = useState<Environment>();
  const [operation, setOperation] = useState(savedState().operation ?? '');
  const [screens, setScreens] = useState(() => screensFor(savedState().endpoint));

  useEffect(() => {
    onMessage((message) => {
      if (message.type === 'environment') setEnvironment(message.environment);
      if (message.type !== 'open') return;
      if (message.operation !== undefined) setOperation(message.operation);
      setScreens(screensFor(message.target));
    });
    vscode.postMessage({ type: 'ready' });
  }, []);

  useEffect(() => {
    const target = screens.findLast((screen) => screen.kind === 'endpoint')?.target;
    saveState({ endpoint: target && { app: target.app, method: target.method, path: target.path } });
  }, [screens]);

  const sidebar = useMemo(
    (): Sidebar | undefined =>
      environment && {
        environment,
        open: (screen) => setScreens((open) => [...open, screen]),
        replace: (screen) => setScreens((open) => [...open.slice(0, -1), screen]),
        back: () => setScreens((open) => open.slice(0, -1)),
      },
    [environment],
  );
  if (!sidebar) return null;

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && !isTyping(event)) sidebar.back();
    else moveAmongRows(event);
  };
  return (
    <SidebarContext.Provider value={sidebar}>
      <main onKeyDown={onKeyDown}>
        <Layer covered={screens.length > 0}>
          <SearchScreen operation={operation} onOperation={setOperation} />
        </Layer>
        {screens.map((screen, index) => (
          <Layer key={`${index} ${JSON.stringify(screen)}`} covered={index < screens.length - 1}>
            <ScreenContent screen={screen} />
          </Layer>
        ))}
      </main>
    </SidebarContext.Provider>
  );
}

function screensFor(target: Target | undefined): Screen[] {
  return target ? [{ kind: 'endpoint', target }] : [];
}

function ScreenContent({ screen }: { screen: Screen }): VNode {
  switch (screen.kind) {
    case 'endpoint':
      return <EndpointScreen target={screen.target} />;
    case 'trace':
      return <TraceScreen field={screen.field} app={screen.app} />;
    case 'plan':
      return <PlanScreen goal={screen.goal} app={screen.app} />;
  }
}
