using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>Between the file systems' status of a file and the form that crosses a system call.</summary>
internal static class StatusConversion
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FileInformation ToInformation(this in FileStatus status) => new()
    {
        Kind = (int)status.Kind,
        Attributes = (status.IsReadOnly ? FileInformation.ReadOnly : 0) | (status.IsHidden ? FileInformation.Hidden : 0),
        Length = status.Length,
        Created = status.Created.Ticks - DateTime.UnixEpoch.Ticks,
        Modified = status.Modified.Ticks - DateTime.UnixEpoch.Ticks,
        Accessed = status.Accessed.Ticks - DateTime.UnixEpoch.Ticks,
        Volume = status.Volume,
        Id = status.Id,
    };

    public static Func<FileStatus, FileStatus> ToChange(this StatusChange change, FileInformation values)
    {
        DateTime accessed = DateTime.UnixEpoch.AddTicks(values.Accessed);
        DateTime modified = DateTime.UnixEpoch.AddTicks(values.Modified);
        return status => change switch
        {
            // No file was changed before it was made. On Unix this is how the class library sets a time of creation.
            StatusChange.Times => status with
            {
                Accessed = accessed,
                Modified = modified,
                Created = modified < status.Created ? modified : status.Created,
            },
            StatusChange.ReadOnly => status with { IsReadOnly = (values.Attributes & FileInformation.ReadOnly) != 0 },
            _ => status with { IsHidden = (values.Attributes & FileInformation.Hidden) != 0 },
        };
    }
}
