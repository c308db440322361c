extern alias crypto;

global using OpenSslFunctions = crypto::Interop.Crypto;
