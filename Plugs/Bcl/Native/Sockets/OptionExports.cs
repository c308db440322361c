using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native for a socket's options. Each returns a value of <c>Interop.Error</c>.</summary>
internal static unsafe class OptionExports
{
    private const int LingerOff = -1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSocketType")]
    public static int Describe(nint socket, AddressFamily* family, SocketType* type, ProtocolType* protocol, int* isListening)
    {
        GetOption(socket, DescriptorOption.Family, out long number);
        *family = AddressExports.FamilyOf(number);
        Get(socket, DescriptorOption.Type, (int*)type);
        Get(socket, DescriptorOption.Protocol, (int*)protocol);
        return Get(socket, DescriptorOption.IsListening, isListening);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSockOpt")]
    public static int GetByName(nint socket, SocketOptionLevel level, SocketOptionName name, byte* bytes, int* length)
    {
        if (OptionNames.Find(level, name) is not { } option)
        {
            return Refuse(socket, Errors.NotSupported);
        }

        int value;
        int error = Get(socket, option, &value);
        if (option == DescriptorOption.MulticastInterface)
        {
            value = (int)Interfaces.AddressOf(value);
        }

        Give(name == SocketOptionName.ExclusiveAddressUse ? 1 - value : value, bytes, length);
        return error;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSockOpt")]
    public static int SetByName(nint socket, SocketOptionLevel level, SocketOptionName name, byte* bytes, int length)
    {
        if (OptionNames.Find(level, name) is not { } option)
        {
            return Refuse(socket, Errors.NotSupported);
        }

        if (Take(bytes, length, mayBeByte: level == SocketOptionLevel.IP) is not { } value)
        {
            return ToPortable(-Errors.InvalidArgument);
        }

        return option switch
        {
            DescriptorOption.MulticastInterface => MulticastExports.SetInterface(socket, Interfaces.IndexOf((uint)value)),
            DescriptorOption.ReusePort => SetReuse(socket, (value != 0) == (name == SocketOptionName.ReuseAddress)),
            _ => ToPortable(SetOption(socket, option, value)),
        };
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetRawSockOpt")]
    public static int GetRaw(nint socket, int level, int name, byte* bytes, int* length)
    {
        if (OptionNames.FindRaw(level, name) is not { } option)
        {
            return Refuse(socket);
        }

        int value;
        int error = Get(socket, option, &value);
        Give(value, bytes, length);
        return error;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetRawSockOpt")]
    public static int SetRaw(nint socket, int level, int name, byte* bytes, int length)
    {
        if (OptionNames.FindRaw(level, name) is not { } option)
        {
            return Refuse(socket);
        }

        int? value = Take(bytes, length, mayBeByte: level == (int)SocketOptionLevel.IP);
        return ToPortable(value is null ? -Errors.InvalidArgument : SetOption(socket, option, value.Value));
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSocketErrorOption")]
    public static int GetPendingError(nint socket, int* error)
    {
        long result = GetOption(socket, DescriptorOption.PendingError, out long pending);
        *error = ToPortable(-pending);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetBytesAvailable")]
    public static int GetBytesAvailable(nint socket, int* count) => Get(socket, DescriptorOption.BytesAvailable, count);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetReceiveTimeout")]
    public static int SetReceiveTimeout(nint socket, int milliseconds) =>
        ToPortable(SetOption(socket, DescriptorOption.ReceiveTimeout, milliseconds));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSendTimeout")]
    public static int SetSendTimeout(nint socket, int milliseconds) =>
        ToPortable(SetOption(socket, DescriptorOption.SendTimeout, milliseconds));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetLingerOption")]
    public static int GetLinger(nint socket, Linger* linger)
    {
        long result = GetOption(socket, DescriptorOption.Linger, out long seconds);
        *linger = seconds == LingerOff ? default : new Linger(IsOn: 1, (int)seconds);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetLingerOption")]
    public static int SetLinger(nint socket, Linger* linger) => linger->IsOn != 0 && linger->Seconds is < 0 or > ushort.MaxValue
        ? ToPortable(-Errors.InvalidArgument)
        : ToPortable(SetOption(socket, DescriptorOption.Linger, linger->IsOn != 0 ? linger->Seconds : LingerOff));

    /// <summary>There is no urgent data.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetAtOutOfBandMark")]
    public static int GetUrgentMark(nint socket) => Refuse(socket);

    /// <summary>Fails with the error, or with that of a descriptor which is no socket.</summary>
    public static int Refuse(nint socket, int error = Errors.NoSuchOption) =>
        ToPortable(GetOption(socket, DescriptorOption.Family, out _) is < 0 and long failure ? failure : -error);

    /// <summary>.NET's one switch stands for both of Linux's.</summary>
    private static int SetReuse(nint socket, bool reuses)
    {
        long result = SetOption(socket, DescriptorOption.ReusePort, reuses ? 1 : 0);
        return ToPortable(result < 0 ? result : SetOption(socket, DescriptorOption.ReuseAddress, reuses ? 1 : 0));
    }

    private static int Get(nint socket, DescriptorOption option, int* value)
    {
        long result = GetOption(socket, option, out long found);
        *value = (int)Math.Min(found, int.MaxValue);
        return ToPortable(result);
    }

    private static int? Take(byte* bytes, int length, bool mayBeByte) => length switch
    {
        >= sizeof(int) => *(int*)bytes,
        > 0 when mayBeByte => *bytes,
        _ => null,
    };

    private static void Give(int value, byte* bytes, int* length)
    {
        *length = Math.Clamp(*length, 0, sizeof(int));
        NativeMemory.Copy(&value, bytes, (nuint)(*length));
    }

    /// <summary>System.Native's <c>LingerOption</c>.</summary>
    internal readonly record struct Linger(int IsOn, int Seconds);
}
