/** What models.ts loads on demand. Nothing else in the worker may import these, or a first visit pays for them. */
export { createClient } from '../../../shared/netcode/create';
export { createMarbleServer } from '../../../shared/play/server';
