using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>One system call. Its arguments are bare numbers until one of these members has checked them.</summary>
internal readonly unsafe struct Request(UserProcess process, ServiceRequest* raw)
{
    /// <summary>In place of a descriptor or an offset.</summary>
    public const long None = -1;

    private const int MaxPathBytes = 3 * VirtualPath.MaxLength;

    public UserProcess Process => process;

    public FileContext Files => process.Files;

    public long this[int index] => raw->Arguments[index];

    /// <summary>The address at the index, and the length after it.</summary>
    public UserBuffer Buffer(int index) => Buffer(this[index], this[index + 1]);

    public UserBuffer Buffer(long address, long length) => new(process.Id, address, length);

    public UserBuffer Pointer<T>(int index)
        where T : unmanaged => Buffer(this[index], sizeof(T));

    public byte[] PathBytes(int index) => Buffer(index).ReadAll(MaxPathBytes, FileError.NameTooLong);

    public VirtualPath Path(int index) => Files.Resolve(PathBytes(index));

    public VirtualPath Path(long address, long length) => Files.Resolve(Buffer(address, length).ReadAll(MaxPathBytes, FileError.NameTooLong));

    public FileLease Lease(int index) => Files.Descriptors.Lease(this[index]);

    /// <summary>A number that must lie in a range.</summary>
    public long Number(int index, long lowest, long highest = long.MaxValue) =>
        this[index] >= lowest && this[index] <= highest ? this[index] : throw new FileSystemException(FileError.InvalidArgument, $"Argument {index + 1} is out of range");
}
