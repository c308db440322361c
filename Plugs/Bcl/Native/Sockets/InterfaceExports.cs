using System.Net.NetworkInformation;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native under <c>System.Net.NetworkInformation</c>, which reads the rest from <c>/proc</c>.</summary>
internal static unsafe class InterfaceExports
{
    private const int HardwareAddressLength = 6;
    private const long UnknownSpeed = -1;

    internal enum ChangeKind
    {
        AddressAdded = 0,
        AvailabilityChanged = 2,
    }

    // By Linux's numbers.
    private static ReadOnlySpan<TcpState> TcpStates =>
    [
        TcpState.Unknown, TcpState.Established, TcpState.SynSent, TcpState.SynReceived, TcpState.FinWait1, TcpState.FinWait2,
        TcpState.TimeWait, TcpState.Closed, TcpState.CloseWait, TcpState.LastAck, TcpState.Listen, TcpState.Closing,
    ];

    /// <summary>Both lists are in one block, which the class library frees.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetNetworkInterfaces")]
    public static int List(int* count, NativeInterface** interfaces, int* addressCount, InterfaceAddress** addresses)
    {
        *count = Interfaces.Count;
        *addressCount = 0;
        *interfaces = (NativeInterface*)NativeBlocks.Allocate(*count * (sizeof(NativeInterface) + sizeof(InterfaceAddress)));
        if (*interfaces == null)
        {
            return -1;
        }

        *addresses = (InterfaceAddress*)(*interfaces + *count);
        for (int place = 0; place < *count; place++)
        {
            int index = InterfaceRecord.LoopbackIndex + place;
            Interfaces.TryGet(index, out InterfaceRecord record);
            (*interfaces)[place] = Describe(index, record);
            if (record.Address != 0)
            {
                (*addresses)[(*addressCount)++] = new InterfaceAddress(index, record);
            }
        }

        return 0;
    }

    /// <summary>On Linux the class library asks only for IP addresses.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_EnumerateInterfaceAddresses")]
    public static int ListAddresses(void* context, delegate* unmanaged<void*, byte*, InterfaceAddress*, void> report)
    {
        for (int index = InterfaceRecord.LoopbackIndex; Interfaces.TryGet(index, out InterfaceRecord record); index++)
        {
            if (record.Address != 0 && report != null)
            {
                var address = new InterfaceAddress(index, record);
                report(context, record.Name, &address);
            }
        }

        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_InterfaceNameToIndex")]
    public static int FindByName(byte* name)
    {
        for (int index = InterfaceRecord.LoopbackIndex; Interfaces.TryGet(index, out InterfaceRecord record); index++)
        {
            if (new ReadOnlySpan<byte>(name, Length(name)).SequenceEqual(new ReadOnlySpan<byte>(record.Name, Length(record.Name))))
            {
                return index;
            }
        }

        Fail(Errors.NoDevice);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MapTcpState")]
    public static TcpState MapTcpState(int state) => (uint)state < TcpStates.Length ? TcpStates[state] : TcpState.Unknown;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CreateNetworkChangeListenerSocket")]
    public static int Watch(nint* descriptor)
    {
        *descriptor = (nint)Make(ServiceCall.WatchNetwork);
        return *descriptor < 0 ? ToPortable(-Marshal.GetLastSystemError()) : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadEvents")]
    public static int ReadChanges(nint descriptor, delegate* unmanaged<nint, ChangeKind, void> report)
    {
        NetworkChanges changes = NetworkChanges.None;
        long result = Raw(ServiceCall.Read, descriptor, (long)&changes, sizeof(NetworkChanges), None);
        if (changes != NetworkChanges.None)
        {
            // A link changes the addresses that can be used. To the class library, added and removed are one event.
            report(descriptor, ChangeKind.AddressAdded);
        }

        if (changes.HasFlag(NetworkChanges.Links))
        {
            report(descriptor, ChangeKind.AvailabilityChanged);
        }

        return ToPortable(result);
    }

    private static NativeInterface Describe(int index, InterfaceRecord record)
    {
        bool isLoopback = index == InterfaceRecord.LoopbackIndex;
        var described = new NativeInterface
        {
            Speed = UnknownSpeed,
            Index = index,
            Mtu = record.Mtu,
            Type = (ushort)(isLoopback ? NetworkInterfaceType.Loopback : NetworkInterfaceType.Ethernet),
            Status = (byte)(record.IsUp != 0 ? OperationalStatus.Up : OperationalStatus.Down),
            HardwareAddressLength = HardwareAddressLength,
            HardwareAddress = record.HardwareAddress,
            SupportsMulticast = isLoopback ? (byte)0 : (byte)1,
        };
        NativeMemory.Copy(record.Name, described.Name, InterfaceRecord.NameCapacity);
        return described;
    }

    /// <summary>System.Native's <c>NetworkInterfaceInfo</c>.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    internal struct NativeInterface
    {
        public fixed byte Name[InterfaceRecord.NameCapacity];
        public long Speed;
        public int Index;
        public int Mtu;
        public ushort Type;
        public byte Status;
        public byte HardwareAddressLength;
        public ulong HardwareAddress;
        public byte SupportsMulticast;
    }

    /// <summary>System.Native's <c>IpAddressInfo</c>.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    internal readonly struct InterfaceAddress(int index, InterfaceRecord record)
    {
        public readonly int Index = index;
        public readonly ulong FirstBytes = record.Address;
        public readonly ulong LastBytes;
        public readonly byte Length = sizeof(uint);
        public readonly byte PrefixLength = (byte)record.PrefixLength;
    }
}
