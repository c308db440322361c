using System.Buffers.Binary;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native that read and write socket addresses, in Linux's layouts.</summary>
internal static unsafe class AddressExports
{
    private const int InternetSize = 16;
    private const int Internet6Size = 28;
    private const int LargestSize = 128;
    private const int PortOffset = 2;
    private const int InternetOffset = 4;
    private const int Internet6Offset = 8;
    private const int Internet6Length = 16;
    private const int ScopeOffset = 24;

    /// <summary>Returns -1 for a family that has no number here.</summary>
    public static int NumberOf(AddressFamily family) => family switch
    {
        AddressFamily.Unspecified => 0,
        AddressFamily.Unix => SocketNumbers.LocalFamily,
        AddressFamily.InterNetwork => SocketNumbers.InternetFamily,
        AddressFamily.InterNetworkV6 => SocketNumbers.Internet6Family,
        _ => -1,
    };

    public static AddressFamily FamilyOf(long number) => number switch
    {
        0 => AddressFamily.Unspecified,
        SocketNumbers.LocalFamily => AddressFamily.Unix,
        SocketNumbers.InternetFamily => AddressFamily.InterNetwork,
        SocketNumbers.Internet6Family => AddressFamily.InterNetworkV6,
        _ => AddressFamily.Unknown,
    };

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSocketAddressSizes")]
    public static int GetSizes(int* internet, int* internet6, int* local, int* largest)
    {
        *internet = InternetSize;
        *internet6 = Internet6Size;
        *local = SocketNumbers.LocalAddressSize;
        *largest = LargestSize;
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetMaximumAddressSize")]
    public static int GetLargestSize() => LargestSize;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetDomainSocketSizes")]
    public static void GetLocalSizes(int* pathOffset, int* pathCapacity, int* size)
    {
        *pathOffset = SocketNumbers.LocalPathOffset;
        *pathCapacity = SocketNumbers.LocalPathCapacity;
        *size = SocketNumbers.LocalAddressSize;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetAddressFamily")]
    public static int GetFamily(byte* address, int length, AddressFamily* family)
    {
        if (length < sizeof(ushort))
        {
            return ToPortable(-Errors.BadAddress);
        }

        *family = FamilyOf(*(ushort*)address);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetAddressFamily")]
    public static int SetFamily(byte* address, int length, AddressFamily family)
    {
        if (length < sizeof(ushort) || NumberOf(family) < 0)
        {
            return ToPortable(length < sizeof(ushort) ? -Errors.BadAddress : -Errors.FamilyNotSupported);
        }

        *(ushort*)address = (ushort)NumberOf(family);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPort")]
    public static int GetPort(byte* address, int length, ushort* port)
    {
        if (!HasPort(address, length))
        {
            return ToPortable(-Errors.FamilyNotSupported);
        }

        *port = BinaryPrimitives.ReverseEndianness(*(ushort*)(address + PortOffset));
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetPort")]
    public static int SetPort(byte* address, int length, ushort port)
    {
        if (!HasPort(address, length))
        {
            return ToPortable(-Errors.FamilyNotSupported);
        }

        *(ushort*)(address + PortOffset) = BinaryPrimitives.ReverseEndianness(port);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv4Address")]
    public static int GetInternet(byte* address, int length, uint* host) =>
        Move(IsInternet(address, length), address + InternetOffset, host, sizeof(uint));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv4Address")]
    public static int SetInternet(byte* address, int length, uint host) =>
        Move(IsInternet(address, length), &host, address + InternetOffset, sizeof(uint));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv6Address")]
    public static int GetInternet6(byte* address, int length, byte* host, int hostLength, uint* scope)
    {
        bool fits = IsInternet6(address, length) && hostLength >= Internet6Length;
        Move(fits, address + ScopeOffset, scope, sizeof(uint));
        return Move(fits, address + Internet6Offset, host, Internet6Length);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv6Address")]
    public static int SetInternet6(byte* address, int length, byte* host, int hostLength, uint scope)
    {
        bool fits = IsInternet6(address, length) && hostLength >= Internet6Length;
        Move(fits, &scope, address + ScopeOffset, sizeof(uint));
        return Move(fits, host, address + Internet6Offset, Internet6Length);
    }

    private static bool IsInternet(byte* address, int length) =>
        length >= InternetSize && *(ushort*)address == SocketNumbers.InternetFamily;

    private static bool IsInternet6(byte* address, int length) =>
        length >= Internet6Size && *(ushort*)address == SocketNumbers.Internet6Family;

    private static bool HasPort(byte* address, int length) => IsInternet(address, length) || IsInternet6(address, length);

    private static int Move(bool fits, void* source, void* target, nuint length)
    {
        if (!fits)
        {
            return ToPortable(-Errors.InvalidArgument);
        }

        NativeMemory.Copy(source, target, length);
        return 0;
    }
}
