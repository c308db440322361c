using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>Between the file systems' status of a file and the form that crosses to native code.</summary>
internal static class StatusConversion
{
    public static FileInformation ToInformation(this FileStatus status) => new()
    {
        Kind = (int)status.Kind,
        Attributes = (status.IsReadOnly ? FileInformation.ReadOnly : 0) | (status.IsHidden ? FileInformation.Hidden : 0),
        Length = status.Length,
        Created = (status.Created - DateTime.UnixEpoch).Ticks,
        Modified = (status.Modified - DateTime.UnixEpoch).Ticks,
        Accessed = (status.Accessed - DateTime.UnixEpoch).Ticks,
        Volume = status.Volume,
        Id = status.Id,
    };

    public static Func<FileStatus, FileStatus> ToChange(this NativeStatusChange request)
    {
        (StatusChange change, FileInformation values) = request;
        (DateTime accessed, DateTime modified) = (DateTime.UnixEpoch.AddTicks(values.Accessed), DateTime.UnixEpoch.AddTicks(values.Modified));
        return status => change switch
        {
            StatusChange.Times => status with { Accessed = accessed, Modified = modified },
            StatusChange.ReadOnly => status with { IsReadOnly = (values.Attributes & FileInformation.ReadOnly) != 0 },
            _ => status with { IsHidden = (values.Attributes & FileInformation.Hidden) != 0 },
        };
    }
}
