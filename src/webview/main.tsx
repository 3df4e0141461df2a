import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import { App } from './app';
import './styles/controls.css';
import './styles/layout.css';
import './styles/endpoint.css';
import './styles/reply.css';
import './styles/history.css';

render(<App />, document.body);
