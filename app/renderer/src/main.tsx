import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { listen } from './input/listeners.ts';
import { runProgram } from './screens/program.tsx';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
listen();
void runProgram();
