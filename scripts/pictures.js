// Makes the pictures in docs/, by running the jobs that they show.
import { node } from './project.js';

const test = ['node_modules/@playwright/test/cli.js', 'test', 'getting-started', '--project=browser'];
process.exitCode = Number(!node(test, { PCFILE_PICTURES: '1' }));
