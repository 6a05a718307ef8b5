using PureHDF;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>
/// Reads variables from a MAT file of version 7.3, which is HDF5. A cell array is an array of references. A struct is a group,
/// and in a struct array each field is an array of references with no class of its own. Dimensions are stored in reverse.
/// </summary>
internal sealed class MatlabHdf5Reader(InputFile file, NativeFile root)
{
    public static Dictionary<string, MatlabValue> Read(InputFile file, string[] wanted) =>
        Hdf5Arrays.Read(file, root =>
            wanted.Where(root.LinkExists).ToDictionary(name => name, name => new MatlabHdf5Reader(file, root).Value(root.Get(name), 0))
        );

    private MatlabValue Value(IH5Object item, int depth)
    {
        // References may form a loop, or name one object many times over.
        file.Claim(1, 4096, item.Name);
        InvalidInputException.Require(
            depth <= MatlabValue.DeepestNesting,
            "The nesting of cells and structs",
            "too deep",
            $"at most {MatlabValue.DeepestNesting} levels"
        );
        return item switch
        {
            _ when item.AttributeExists("MATLAB_empty")
                    || item.AttributeExists("MATLAB_sparse")
                    || item.AttributeExists("MATLAB_object_decode") => new(),
            IH5Group group => Structs([.. group.Children()], depth),
            IH5Dataset { Type.Class: H5DataTypeClass.Reference } cells => new MatlabCells(Follow(cells, depth)),
            IH5Dataset { Type.Class: H5DataTypeClass.Compound } numbers when Hdf5Arrays.ComplexNumbers(numbers, file) is var values =>
                new MatlabNumbers(
                    Rows(numbers),
                    Array.ConvertAll(values, value => value.Real),
                    Array.ConvertAll(values, value => value.Imaginary)
                ),
            IH5Dataset { Type.Class: H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint } numbers => new MatlabNumbers(
                Rows(numbers),
                Hdf5Arrays.Reals(numbers, file),
                null
            ),
            _ => new(),
        };
    }

    private static int Rows(IH5Dataset dataset) => (int)dataset.Space.Dimensions.LastOrDefault(1UL);

    private List<MatlabValue> Follow(IH5Dataset references, int depth) =>
        Hdf5Arrays.Claim(references, file) == 0
            ? []
            : [.. references.Read<NativeObjectReference1[]>().Select(reference => Value(root.Get(reference), depth + 1))];

    private MatlabStructs Structs(IH5Object[] fields, int depth)
    {
        if (
            fields.Length == 0
            || !fields.All(field => field is IH5Dataset { Type.Class: H5DataTypeClass.Reference } && !field.AttributeExists("MATLAB_class"))
        )
        {
            return new([fields.ToDictionary(field => field.Name, field => Value(field, depth + 1))]);
        }

        var columns = fields.ToDictionary(field => field.Name, field => Follow((IH5Dataset)field, depth));
        return new([
            .. Enumerable
                .Range(0, columns.Values.Min(column => column.Count))
                .Select(index => columns.ToDictionary(column => column.Key, column => column.Value[index])),
        ]);
    }
}
