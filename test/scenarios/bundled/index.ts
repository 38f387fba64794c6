export { Author } from './author.js';
export { Novel } from './novel.js';
