using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that make, tune and close descriptors of any kind.</summary>
internal static class DescriptorServices
{
    public static long Close(ref Request request)
    {
        request.Files.Descriptors.Close(request[0]);
        return 0;
    }

    public static long CreatePipe(ref Request request)
    {
        CallerBuffer result = PlaceForPair(ref request);
        (OpenFile reader, OpenFile writer) = Pipe.Create(request.Files.Account);
        return AddPair(request.Files.Descriptors, reader, writer, result);
    }

    /// <summary>The two numbers at the first argument. They are tried, so that nothing is made for a caller who cannot be told.</summary>
    public static CallerBuffer PlaceForPair(ref Request request)
    {
        CallerBuffer result = request.Pointer<long>(0);
        result.Write(0L);
        return result;
    }

    public static long AddPair(DescriptorTable descriptors, OpenFile first, OpenFile second, CallerBuffer result)
    {
        using FileLease firstLease = FileLease.Of(first), secondLease = FileLease.Of(second);
        int firstNumber = descriptors.Add(first);
        try
        {
            result.Write(descriptors.Add(second), sizeof(int));
            result.Write(firstNumber);
            return 0;
        }
        catch
        {
            descriptors.Close(firstNumber);
            throw;
        }
    }

    public static long GetOption(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        var option = (DescriptorOption)request[1];
        long? value = option == DescriptorOption.Inheritable
            ? Convert.ToInt64(request.Files.Descriptors.IsInheritable(request[0]))
            : lease.File.GetOption(option);
        if (value is null)
        {
            return NoSuchOption(lease.File, option);
        }

        request.Pointer<long>(2).Write(value.Value);
        return 0;
    }

    public static long SetOption(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        var option = (DescriptorOption)request[1];
        if (option == DescriptorOption.Inheritable)
        {
            request.Files.Descriptors.SetInheritable(request[0], request[2] != 0);
            return 0;
        }

        return lease.File.TrySetOption(option, request[2]) ? 0 : NoSuchOption(lease.File, option);
    }

    private static long NoSuchOption(OpenFile file, DescriptorOption option) =>
        (option >= DescriptorOption.ReceiveTimeout && file is not SocketFile ? FileError.NotASocket : FileError.NoSuchOption).ToResult();
}
