import type { ArenaId } from '../../setup';
import { boxCourse } from '../../testing/box-course';
import type { Layout } from '../arena';

export const buildCourse = (id: ArenaId): Layout => ({ ...boxCourse(), id });
