// One script serves as the page and as its Lua worker, so that the fonts and the devices are shipped once. Two modules
// could share a chunk, but a host must send those with the right media type.

if (typeof document === 'undefined') import('./lua/worker.js');
else import('./main.js');
