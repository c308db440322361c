using System.Net.Sockets;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.UserKit.Plugs;

/// <summary>With <see cref="PipeStreamPlug"/>, nothing uses a pipe's socket, and there are no sockets to make one from.</summary>
[Plug(typeof(SafePipeHandle))]
internal static class PipeHandlePlug
{
    public static Socket? CreatePipeSocket(SafePipeHandle handle, bool ownsHandle) => null;
}
