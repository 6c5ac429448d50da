/** The library's two extensions for compressed meshes, in a file of their own so that the rest of them are left out. */
export { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
