/** The playground's build copies the file beside the script. */
declare module '*.wasm' {
  const address: string;
  export default address;
}
