using System.Buffers.Binary;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native for multicast groups. Each returns a value of <c>Interop.Error</c>.</summary>
internal static unsafe class MulticastExports
{
    internal enum Change
    {
        Join,
        Leave,
        Interface,
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv4MulticastOption")]
    public static int Set(nint socket, Change change, Membership* membership)
    {
        int? index = membership->InterfaceIndex != 0 ? membership->InterfaceIndex : Interfaces.IndexOf(membership->LocalAddress);
        if (change == Change.Interface)
        {
            return SetInterface(socket, index);
        }

        uint group = BinaryPrimitives.ReverseEndianness(membership->Group);
        long joins = change == Change.Join ? 1 : 0;
        return ToPortable(index is null ? -Errors.NoDevice : Raw(ServiceCall.ChangeGroup, socket, group, index.Value, joins));
    }

    /// <summary>Linux cannot read a membership back either.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv4MulticastOption")]
    public static int Get(nint socket) => OptionExports.Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv6MulticastOption")]
    public static int GetOfInternet6(nint socket) => OptionExports.Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv6MulticastOption")]
    public static int SetOfInternet6(nint socket) => OptionExports.Refuse(socket);

    public static int SetInterface(nint socket, int? index) =>
        ToPortable(index is null ? -Errors.AddressNotAvailable : SetOption(socket, DescriptorOption.MulticastInterface, index.Value));

    /// <summary>System.Native's <c>IPv4MulticastOption</c>, whose addresses are in network order.</summary>
    internal readonly record struct Membership(uint Group, uint LocalAddress, int InterfaceIndex);
}
