using System.Runtime.InteropServices;

namespace CosmosKernel.Cryptography;

/// <summary>
/// Lets a handle of the class library's hold one of our objects, where on Linux it holds one of OpenSSL's. The plug of the handle's
/// destroying function calls <see cref="Free"/>.
/// </summary>
internal static class Handles
{
    public static THandle Holding<THandle>(this THandle handle, object state)
        where THandle : SafeHandle
    {
        Marshal.InitHandle(handle, GCHandle.ToIntPtr(GCHandle.Alloc(state)));
        return handle;
    }

    /// <exception cref="ObjectDisposedException">The handle is closed. A P/Invoke would throw the same.</exception>
    public static TState Open<TState>(this SafeHandle handle)
    {
        bool isHeld = false;
        handle.DangerousAddRef(ref isHeld);
        try
        {
            return (TState)GCHandle.FromIntPtr(handle.DangerousGetHandle()).Target!;
        }
        finally
        {
            handle.DangerousRelease();
        }
    }

    public static void Free(nint handle) => GCHandle.FromIntPtr(handle).Free();
}
