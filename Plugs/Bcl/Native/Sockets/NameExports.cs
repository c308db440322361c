using System.Buffers.Binary;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native under <c>Dns</c>.</summary>
internal static unsafe class NameExports
{
    /// <summary>System.Native's <c>GetAddrInfoErrorFlags</c>.</summary>
    internal enum NameError
    {
        None = 0,
        TryAgain = 1,
        NoName = 5,
        BadArgument = 6,
        OutOfMemory = 8,
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetHostEntryForName")]
    public static NameError FindAddresses(byte* name, AddressFamily family, HostEntry* entry)
    {
        *entry = default;
        if (family is not (AddressFamily.Unspecified or AddressFamily.InterNetwork))
        {
            return RefuseInternet6();
        }

        HostRecord record;
        NameError error = Await(Raw(ServiceCall.LookUpName, (long)name, Length(name)), &record);
        if (error != NameError.None)
        {
            return error;
        }

        entry->Addresses = (NativeAddress*)NativeBlocks.Allocate((record.AddressCount * sizeof(NativeAddress)) + HostRecord.TextCapacity);
        if (entry->Addresses == null)
        {
            return NameError.OutOfMemory;
        }

        entry->AddressCount = record.AddressCount;
        for (int index = 0; index < record.AddressCount; index++)
        {
            entry->Addresses[index] = NativeAddress.Of(record.Addresses[index]);
        }

        entry->CanonicalName = (byte*)(entry->Addresses + record.AddressCount);
        NativeMemory.Copy(record.Text, entry->CanonicalName, HostRecord.TextCapacity);
        return NameError.None;
    }

    /// <summary>The name is in the block of the addresses.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FreeHostEntry")]
    public static void Free(HostEntry* entry)
    {
        NativeMemory.Free(entry->Addresses);
        *entry = default;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetNameInfo")]
    public static NameError FindName(byte* address, int addressLength, byte isInternet6, byte* name, int capacity)
    {
        if (isInternet6 != 0)
        {
            return RefuseInternet6();
        }

        if (addressLength != sizeof(uint) || capacity < HostRecord.TextCapacity)
        {
            return NameError.BadArgument;
        }

        HostRecord record;
        NameError error = Await(Raw(ServiceCall.LookUpAddress, BinaryPrimitives.ReverseEndianness(*(uint*)address)), &record);
        if (error == NameError.None)
        {
            NativeMemory.Copy(record.Text, name, HostRecord.TextCapacity);
        }

        return error;
    }

    /// <summary>That of NIS, which there is not.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetDomainName")]
    public static int GetDomainName(byte* name, int capacity)
    {
        *name = 0;
        return 0;
    }

    private static NameError RefuseInternet6()
    {
        NativeErrors.Fail(Errors.HostNotFound, "IPv6 is not supported: use IPv4");
        return NameError.NoName;
    }

    /// <summary>Reads and closes a lookup, and leaves the words for its exception.</summary>
    private static NameError Await(long lookup, HostRecord* record)
    {
        long result = lookup;
        if (lookup >= 0)
        {
            result = Raw(ServiceCall.Read, lookup, (long)record, sizeof(HostRecord), None);
            Raw(ServiceCall.Close, lookup);
        }

        if (result < 0)
        {
            return result == -Errors.OutOfMemory ? NameError.OutOfMemory : NameError.TryAgain;
        }

        if (record->Outcome == LookupOutcome.Found)
        {
            return NameError.None;
        }

        try
        {
            bool isFinal = record->Outcome == LookupOutcome.NoSuchHost;
            NativeErrors.Fail(isFinal ? Errors.HostNotFound : Errors.TryAgain, Marshal.PtrToStringUTF8((nint)record->Text));
            return isFinal ? NameError.NoName : NameError.TryAgain;
        }
        catch (OutOfMemoryException)
        {
            return NameError.OutOfMemory;
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    internal struct HostEntry
    {
        public byte* CanonicalName;
        public byte** Aliases;
        public NativeAddress* Addresses;
        public int AddressCount;
    }
}
