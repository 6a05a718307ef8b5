using PureHDF;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>
/// Reads variables from a MAT file of version 7.3, which is HDF5. A cell array is an array of references. A struct is a group,
/// and in a struct array each field is an array of references with no class of its own. Dimensions are stored in reverse.
/// </summary>
internal sealed class MatlabHdf5Reader(InputFile file, NativeFile root, string[] wanted)
{
    public static Dictionary<string, MatlabValue> Read(InputFile file, string[] wanted) =>
        Hdf5Arrays.Read(file, root =>
            root.Children()
                .Where(item => !item.Name.StartsWith('#'))
                .ToDictionary(item => item.Name, item => new MatlabHdf5Reader(file, root, wanted).Named(item, 0))
        );

    private MatlabValue Named(IH5Object item, int depth) =>
        wanted.Contains(item.Name) ? Value(item, depth) : new() { Sizes = item is IH5Dataset dataset ? Sizes(dataset) : [1, 1] };

    private MatlabValue Value(IH5Object item, int depth)
    {
        // References may form a loop, or name one object many times over.
        file.Claim(1, 4096, item.Name);
        MatlabValue.RequireShallow(depth);
        return item switch
        {
            _ when item.AttributeExists("MATLAB_empty")
                    || item.AttributeExists("MATLAB_sparse")
                    || item.AttributeExists("MATLAB_object_decode") => new(),
            IH5Group group => Structs([.. group.Children()], depth),
            IH5Dataset { Type.Class: H5DataTypeClass.Reference } cells => new MatlabCells(Follow(cells, depth)) { Sizes = Sizes(cells) },
            IH5Dataset { Type.Class: H5DataTypeClass.Compound or H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint } numbers =>
                Numbers(numbers),
            _ => new(),
        };
    }

    private MatlabNumbers Numbers(IH5Dataset dataset)
    {
        var (real, imaginary) = Hdf5Arrays.Parts(dataset, file);
        return new(real, imaginary) { Sizes = Sizes(dataset) };
    }

    private static int[] Sizes(IH5Dataset dataset) => [.. dataset.Space.Dimensions.Reverse().Select(int.CreateSaturating)];

    private List<MatlabValue> Follow(IH5Dataset references, int depth) =>
        [.. Hdf5Arrays.Elements<NativeObjectReference1>(references, file).Select(reference => Value(root.Get(reference), depth + 1))];

    private MatlabStructs Structs(IH5Object[] fields, int depth)
    {
        if (
            fields.Length == 0
            || !fields.All(field => field is IH5Dataset { Type.Class: H5DataTypeClass.Reference } && !field.AttributeExists("MATLAB_class"))
        )
        {
            return new([fields.ToDictionary(field => field.Name, field => Named(field, depth + 1))]);
        }

        var columns = fields
            .Where(field => wanted.Contains(field.Name))
            .ToDictionary(field => field.Name, field => Follow((IH5Dataset)field, depth));
        return new([
            .. Enumerable
                .Range(0, columns.Values.Select(column => column.Count).DefaultIfEmpty().Min())
                .Select(index => columns.ToDictionary(column => column.Key, column => column.Value[index])),
        ]);
    }
}
